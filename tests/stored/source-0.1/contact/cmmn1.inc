C     The target, body 1. Matrix AB takes a vector from frame B to A,
C     and RABC runs from point B to point A, in frame C. The frames are
C     E inertial, L local vertical, V1 body, D1 port and S1 sensor.
C       Y1      state: momentum, quaternion, velocity, position
C       YD1     its rate of change; YD01 is the one before
      REAL Y1(13), YD1(13), YD01(13)
      REAL HTV1(3), QV1E(4), R1LD(3), R1L(3)
      COMMON /STATE1/ Y1, YD1, YD01
      EQUIVALENCE (HTV1(1), Y1(1)), (QV1E(1), Y1(4))
      EQUIVALENCE (R1LD(1), Y1(8)), (R1L(1), Y1(11))
C       MASS1, AIV1, AIV1I   slug; inertia, slug ft^2; its inverse
      REAL MASS1, AIV1(3,3), AIV1I(3,3)
      REAL RS1V1V1(3), RS1V1S1(3), RD1V1V1(3)
      COMMON /MAS1/ MASS1, AIV1, AIV1I, RS1V1V1, RS1V1S1, RD1V1V1
C       OMV1, T1G   inertial rate, rad/s; gravity torque, ft lb
      REAL OMV1(3), T1G(3)
      COMMON /BODY1/ OMV1, T1G
      REAL V1L(3,3), S1V1(3,3), V1E(3,3), S1L(3,3), D1V1(3,3), D1L(3,3)
      COMMON /TRANS1/ V1L, S1V1, V1E, S1L, D1V1, D1L
C       F1C, T1C, T1CG   contact force, lb; its moment about the sensor
C               and about the centre of mass, ft lb; then the frame
      REAL T1CGV1(3), F1CL(3), F1CS1(3), T1CGS1(3), T1CS1(3)
      COMMON /CONTC1/ T1CGV1, F1CL, F1CS1, T1CGS1, T1CS1
