# How a trace words some definitions. Nothing here decides anything.
# An entry lapses when a later rulebook, reading or proposal replaces its definition.

wording:
  zero years:
    shown as: the count of years with zero FWSI ({value})

  all NRVs set:
    shown if yes: every state has an NRV
    shown if no: no NRV yet for {states without an NRV}

  highest NRV:
    shown as: the highest NRV {value} ({state with the highest NRV})

  cap:
    shown as: the cap {value} ({multiple of the European average} x the European average)

  years outside the basis:
    shown if yes: the window has {recent years} outside the NRV's basis
    shown if no: no year of the window lies outside the NRV's basis

  recent accident:
    shown if unknown: no accident is listed for {recent years}

  accident of the basis:
    shown if unknown: no accident is listed for {basis years}

  worst recent accident:
    shown as: the FWSI {value} of {recent accident}

  worst accident of the basis:
    shown as: the FWSI {value} of {accident of the basis}

  earlier failures:
    shown as: "earlier failures of step 2: {value}"

  latest accidents:
    shown as: the count of {accidents counted} ({value})

  Poisson bound:
    shown as: the bound of {value}
    shown if unknown: the bound is unknown

  first year not searched:
    shown as: a worse accident of {years that could hide a worse accident} may not be listed yet
    shown if unknown: the list of accidents is up to date

  failures that await details:
    shown as: "earlier failures that await accident details: {value}"

  failures that stand:
    shown as: "earlier failures that are final: {value}"

  Member State:
    shown if yes: it is a Member State in {year}
    shown if no: it is no Member State in {year}
