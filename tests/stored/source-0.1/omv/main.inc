C     The variables of the two main programs
C       X, V    position (m) and velocity (m/s), local vertical frame
C       E       integral of the body rates, rad
C       A, W    commanded acceleration and rate, body frame
C       Q       attitude quaternion, scalar last
C       S       state vector
C       ORBIT   altitude, km
C       CMD     floor command
C       TIME    cycles done; -1 before the start
      REAL*8 X(3), V(3), E(3), A(3), W(3), Q(4), S(14), ORBIT
      INTEGER CMD(7), TIME
      COMMON /OMVSAV/ X, V, E, A, W, Q, S, ORBIT, CMD, TIME
C       XE, VE  ADAM's closed-form position and velocity
C       T       ADAM's clock, s
      REAL*8 XE(3), VE(3)
      REAL T
      COMMON /ADMSAV/ XE, VE, T
