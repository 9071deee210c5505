export const ON_EVENT = 'Store the event and return quickly. It can arrive more than once.'
