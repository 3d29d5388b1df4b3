C     Rate of change YD1 of the target's state.
C     CR-179147, appendix 2; listed.
      SUBROUTINE TARGET
      IMPLICIT NONE
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmn1.inc'
      REAL VTEM(3)
      INTEGER I
C     Keep the last rate of change. The listing stops at NST, which is
C     slower, and the integrator reads no further
      DO I = 1, 13
         YD01(I) = YD1(I)
      END DO
C     Gravity-gradient torque, equation 15; V1L's last column is up
      CALL MVMUL(VTEM, AIV1, V1L(1,3))
      CALL CROSS(T1G, V1L(1,3), VTEM)
      DO I = 1, 3
         T1G(I) = 3.0*OMOSQ*T1G(I)
      END DO
C     Angular momentum, equation 14
      YD1(1) = T1G(1) + T1CGV1(1) - OMV1(2)*HTV1(3) + OMV1(3)*HTV1(2)
      YD1(2) = T1G(2) + T1CGV1(2) - OMV1(3)*HTV1(1) + OMV1(1)*HTV1(3)
      YD1(3) = T1G(3) + T1CGV1(3) - OMV1(1)*HTV1(2) + OMV1(2)*HTV1(1)
C     Quaternion, equations 31 and 32
      CALL QRATE(YD1(4), QV1E, OMV1)
C     Velocity by Hill's equations, 11 to 13, and position
      YD1(8) = F1CL(1)/MASS1 - 2.0*OMO*R1LD(3)
      YD1(9) = F1CL(2)/MASS1 - OMOSQ*R1L(2)
      YD1(10) = F1CL(3)/MASS1 + 3.0*OMOSQ*R1L(3) + 2.0*OMO*R1LD(1)
      YD1(11) = Y1(8)
      YD1(12) = Y1(9)
      YD1(13) = Y1(10)
      END
