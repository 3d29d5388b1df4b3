"""Transfer functions as difference equations. common.py gives the layout of the arrays."""

from ..fortran import Real8s, f8, local, routine


@routine
def tustin(filter: Real8s, step: float) -> None:
    """Turn coefficients in rising powers of s into those of a difference equation.

    68-K10-0006, equations 2.3-4 and 2.3-5; derived.
    """
    size = len(filter)
    total = local(f8, 7, 2)
    term = local(f8, 7)
    power = 1.0
    for k in range(size):
        # With D the delay, s^k becomes (2 / step)^k (1 - D)^k (1 + D)^(order - k)
        term[0] = power
        for factors in range(1, size):
            sign = -1.0 if factors <= k else 1.0
            term[factors] = sign * term[factors - 1]
            for i in range(factors - 1, 0, -1):
                term[i] += sign * term[i - 1]
        for i in range(size):
            total[i, 0] += filter[k, 0] * term[i]
            total[i, 1] += filter[k, 1] * term[i]
        power *= 2.0 / step
    for i in range(size):
        filter[i, 0] = total[i, 0] / total[0, 1]
        filter[i, 1] = total[i, 1] / total[0, 1]


@routine
def first_order(filter: Real8s, gain: float, lead: float, lag: float, step: float) -> None:
    """Design (GAIN + LEAD s) / (1 + LAG s).

    68-K10-0006, Tables 2.1-2 and 2.4-1; derived.
    """
    filter[0, 0], filter[1, 0] = gain, lead
    filter[0, 1], filter[1, 1] = 1.0, lag
    tustin(filter, step)


@routine
def second_order(filter: Real8s, gain: float, omega: float, zeta: float, step: float) -> None:
    """Design a low pass of natural frequency OMEGA and damping ZETA.

    68-K10-0006, Tables 2.4-1 and 2.5-1; derived.
    """
    filter[0, 0], filter[1, 0], filter[2, 0] = gain * omega * omega, 0.0, 0.0
    filter[0, 1], filter[1, 1], filter[2, 1] = omega * omega, 2.0 * zeta * omega, 1.0
    tustin(filter, step)


@routine
def settle(past: Real8s, channel: int, given: float, output: float) -> None:
    """Fill a channel's past with a steady input and output.

    68-K10-0006 gives no starting values; derived.
    """
    for i in range(len(past)):
        past[i, 0, channel], past[i, 1, channel] = given, output


@routine
def respond(filter: Real8s, past: Real8s, channel: int, given: float) -> float:
    """Take one step of a difference equation, and return its output.

    68-K10-0006, equation 2.3-8; derived.
    """
    output = filter[0, 0] * given
    for i in range(len(filter) - 1, 0, -1):
        past[i, 0, channel] = past[i - 1, 0, channel]
        past[i, 1, channel] = past[i - 1, 1, channel]
        output += filter[i, 0] * past[i, 0, channel] - filter[i, 1] * past[i, 1, channel]
    past[0, 0, channel], past[0, 1, channel] = given, output
    return output


@routine
def limit(value: float, most: float) -> float:
    """Hold a value within plus and minus MOST.

    68-K10-0006, Tables 2.1-4 and 2.4-2; derived.
    """
    if value > most:
        return most
    if value < -most:
        return -most
    return value
