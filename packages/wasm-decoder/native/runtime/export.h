#pragma once

// Defines a function that JavaScript calls by the same name.
#define EXPORT(name) __attribute__((export_name(#name))) name
