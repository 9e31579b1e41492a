// An .evtx holds an event's values alone. The sentence around them lives in a library on the customer's machine.

/** By provider and event id. `%1` is the event's first value. */
const SENTENCES: Record<string, string> = {
  'Service Control Manager 7000': 'The service %1 failed to start: %2',
  'Service Control Manager 7001': 'The service %1 needs the service %2, which failed to start: %3',
  'Service Control Manager 7009': 'The service %2 timed out after %1 ms without connecting',
  'Service Control Manager 7011': 'The service %2 timed out after %1 ms without answering',
  'Service Control Manager 7022': 'The service %1 hung as it started',
  'Service Control Manager 7023': 'The service %1 ended with %2',
  'Service Control Manager 7024': 'The service %1 ended with an error of its own: %2',
  'Service Control Manager 7031': 'The service %1 ended unexpectedly',
  'Service Control Manager 7034': 'The service %1 ended unexpectedly',
  'Application Error 1000': 'The program %1 %2 crashed in %4 with exception code %7',
  'Application Hang 1002': 'The program %1 %2 stopped responding',
  'EventLog 6008': 'The system had shut down unexpectedly',
  'Microsoft-Windows-Kernel-Power 41': 'The system restarted without a clean shutdown, with bug check code %1',
  'Microsoft-Windows-DistributedCOM 10010': 'The COM server %1 did not register in time',
  'Microsoft-Windows-DistributedCOM 10016': 'The user %7 lacks the %3 permission for the COM server %4',
  'Microsoft-Windows-WindowsUpdateClient 20': 'An update failed to install with error %1: %2',
  'Microsoft-Windows-Security-Auditing 4625': 'The account %6 failed to log on, with status %8',
};

/** Undefined for an event that is not among the common ones, or that lacks a value. */
export function wordEvent(provider = '', eventId = '', values: string[]): string | undefined {
  let isComplete = true;
  const sentence = SENTENCES[`${provider} ${eventId}`]?.replace(/%(\d)/g, (_, place) => {
    const value = values[Number(place) - 1];
    if (!value) isComplete = false;
    // %%5 refers to the text of Windows' error number 5.
    return value?.replace(/^%%(\d+)$/, 'error $1') ?? '';
  });
  return isComplete ? sentence : undefined;
}
