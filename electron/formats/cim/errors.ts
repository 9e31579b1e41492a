/** DSP0200's status codes. */
export const CIM_ERRORS = {
  FAILED: 1,
  ACCESS_DENIED: 2,
  INVALID_NAMESPACE: 3,
  INVALID_PARAMETER: 4,
  INVALID_CLASS: 5,
  NOT_FOUND: 6,
  NOT_SUPPORTED: 7,
  ALREADY_EXISTS: 11,
  NO_SUCH_PROPERTY: 12,
  TYPE_MISMATCH: 13,
  METHOD_NOT_FOUND: 17,
  SERVER_LIMITS_EXCEEDED: 27,
} as const;

export class CimError extends Error {
  constructor(
    readonly status: keyof typeof CIM_ERRORS,
    message: string,
  ) {
    super(message);
  }
}

export function nameOfError(code: string): string {
  const name = Object.entries(CIM_ERRORS).find(([, known]) => known === Number(code))?.[0];
  return name ? `CIM_ERR_${name}` : `CIM error ${code}`;
}
