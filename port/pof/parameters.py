"""The error sources of the printed DPOF3CE.DAT: two sets, of which PARSET takes one.

The prefixes are SF for a scale factor, B for a bias, SIG or SG for noise, and Q for a quantum.
"""

from ..fortran import Block, Real4, f4, role


class S1USER(Block):
    """The line-of-sight sensor in a sensitivity run."""

    sflosu: Real4 = role.parameter(
        "Line-of-sight scale factor error, sensitivity run", data=f4(0.1)
    )
    blosu: Real4 = role.parameter("Line-of-sight bias, sensitivity run", "arcsec", data=f4(20626.4))
    sglosu: Real4 = role.parameter(
        "Line-of-sight noise sigma, sensitivity run", "arcsec", data=f4(206264.0)
    )
    qlosu: Real4 = role.parameter(
        "Line-of-sight quantum, sensitivity run", "arcsec", data=f4(20626.4)
    )


class S2USER(Block):
    """The interferometer in a sensitivity run."""

    sfintu: Real4 = role.parameter(
        "Interferometer scale factor error, sensitivity run", data=f4(0.1)
    )
    bintu: Real4 = role.parameter("Interferometer bias, sensitivity run", "m", data=f4(0.1))
    sgintu: Real4 = role.parameter("Interferometer noise sigma, sensitivity run", "m", data=f4(1.0))
    qintu: Real4 = role.parameter("Interferometer quantum, sensitivity run", "m", data=f4(0.1))


class S3USER(Block):
    """The gyros in a sensitivity run."""

    sfrgu: Real4 = role.parameter("Gyro scale factor error, sensitivity run", data=f4(0.1))
    brgu: Real4 = role.parameter("Gyro bias, sensitivity run", "arcsec/s", data=f4(20626.4))
    sigrgu: Real4 = role.parameter(
        "Gyro noise sigma, sensitivity run", "arcsec/s", data=f4(206624.0)
    )
    qrgu: Real4 = role.parameter("Gyro quantum, sensitivity run", "arcsec/s", data=f4(20662.4))


class A1USER(Block):
    """The motors in a sensitivity run."""

    sftmu: Real4 = role.parameter("Motor scale factor error, sensitivity run")
    qtmu: Real4 = role.parameter("Motor quantum, sensitivity run", "N m")
    sigtmu: Real4 = role.parameter("Bearing roughness sigma, sensitivity run", "N m")
    ccogu: Real4 = role.parameter("Half the cogging torque, sensitivity run", "N m")
    cripu: Real4 = role.parameter("Ripple, as a share of the torque, sensitivity run")
    c1u: Real4 = role.parameter("Slope of the first Dahl friction, sensitivity run", "1/(N m rad)")
    c2u: Real4 = role.parameter("Slope of the second Dahl friction, sensitivity run", "1/(N m rad)")


class S1NOM(Block):
    """The line-of-sight sensor in a Monte Carlo run."""

    sflosn: Real4 = role.parameter(
        "Line-of-sight scale factor error sigma, Monte Carlo run", data=f4(0.01)
    )
    blosn: Real4 = role.parameter(
        "Line-of-sight bias sigma, Monte Carlo run", "arcsec", data=f4(0.25)
    )
    sglosn: Real4 = role.parameter(
        "Line-of-sight noise sigma, Monte Carlo run", "arcsec", data=f4(0.025)
    )
    qlosn: Real4 = role.parameter("Line-of-sight quantum, Monte Carlo run", "arcsec", data=f4(0.14))


class S2NOM(Block):
    """The interferometer in a Monte Carlo run."""

    sfintn: Real4 = role.parameter(
        "Interferometer scale factor error sigma, Monte Carlo run", data=f4(0.01)
    )
    bintn: Real4 = role.parameter(
        "Interferometer bias sigma, Monte Carlo run", "m", data=f4(10.67e-6)
    )
    sgintn: Real4 = role.parameter(
        "Interferometer noise sigma, Monte Carlo run", "m", data=f4(5e-6)
    )
    qintn: Real4 = role.parameter("Interferometer quantum, Monte Carlo run", "m", data=f4(0.01e-6))


class S3NOM(Block):
    """The gyros in a Monte Carlo run."""

    sfrgn: Real4 = role.parameter(
        "Gyro scale factor error sigma, Monte Carlo run", data=f4(0.000478)
    )
    brgn: Real4 = role.parameter("Gyro bias sigma, Monte Carlo run", "arcsec/s", data=f4(1.0))
    sigrgn: Real4 = role.parameter("Gyro noise sigma, Monte Carlo run", "arcsec/s", data=f4(0.0148))
    qrgn: Real4 = role.parameter("Gyro quantum, Monte Carlo run", "arcsec/s", data=f4(0.00167))


class A1NOM(Block):
    """The motors in a Monte Carlo run."""

    sftmn: Real4 = role.parameter("Motor scale factor error sigma, Monte Carlo run", data=f4(0.043))
    qtmn: Real4 = role.parameter("Motor quantum, Monte Carlo run", "N m", data=f4(0.0618))
    sigtmn: Real4 = role.parameter(
        "Bearing roughness sigma, Monte Carlo run", "N m", data=f4(0.025)
    )
    ccogn: Real4 = role.parameter("Half the cogging torque, Monte Carlo run", "N m", data=f4(0.1))
    cripn: Real4 = role.parameter(
        "Ripple, as a share of the torque, Monte Carlo run", data=f4(0.0275)
    )
    c1n: Real4 = role.parameter(
        "Slope of the first Dahl friction, Monte Carlo run", "1/(N m rad)", data=f4(2500.0)
    )
    c2n: Real4 = role.parameter(
        "Slope of the second Dahl friction, Monte Carlo run", "1/(N m rad)", data=f4(150.0)
    )
