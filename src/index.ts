export * from '@anyvideo/core';
