// For other platform interfaces that must behave as these do, and queue their tasks in order with the elements'.
export { fire, queueTask } from '../element/task-queue';
export * from './interface';
