/** Makes a message fit for a log: its addresses lose their queries and credentials, and are cut short. */
export const withoutSecrets = (message: string): string =>
  message.replace(/(\/\/)[^\s/]*@|[?#]\S+/g, '$1').replace(/(\S{100})\S+/g, '$1…');
