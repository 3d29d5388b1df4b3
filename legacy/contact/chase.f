C     Rate of change YD2 of the chaser's state.
C     CR-179147, appendix 2; listed.
      SUBROUTINE CHASE
      IMPLICIT NONE
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmncon.inc'
      REAL VTEM(3), FXL, FYL, FZL
      INTEGER I
C     Keep the last rate of change. The listing stops at NST, which is
C     slower, and the integrator reads no further
      DO I = 1, 13
         YD02(I) = YD2(I)
      END DO
C     Gravity-gradient torque, equation 15; V2L's last column is up
      CALL MVMUL(VTEM, AIV2, V2L(1,3))
      CALL CROSS(T2G, V2L(1,3), VTEM)
      DO I = 1, 3
         T2G(I) = 3.0*OMOSQ*T2G(I)
      END DO
C     Angular momentum, equation 14
      YD2(1) = MX + T2G(1) + T2CGV2(1)
     &   - OMV2(2)*HTV2(3) + OMV2(3)*HTV2(2)
      YD2(2) = MY + T2G(2) + T2CGV2(2)
     &   - OMV2(3)*HTV2(1) + OMV2(1)*HTV2(3)
      YD2(3) = MZ + T2G(3) + T2CGV2(3)
     &   - OMV2(1)*HTV2(2) + OMV2(2)*HTV2(1)
C     Quaternion, equations 31 and 32
      CALL QRATE(YD2(4), QV2E, OMV2)
C     The jets' force in the local vertical frame
      FXL = FJX*V2L(1,1) + FJY*V2L(2,1) + FJZ*V2L(3,1)
      FYL = FJX*V2L(1,2) + FJY*V2L(2,2) + FJZ*V2L(3,2)
      FZL = FJX*V2L(1,3) + FJY*V2L(2,3) + FJZ*V2L(3,3)
C     Velocity by Hill's equations, 11 to 13, and position
      YD2(8) = (FXL + F2CL(1))/MASS2 - 2.0*OMO*R2LD(3)
      YD2(9) = (FYL + F2CL(2))/MASS2 - OMOSQ*R2L(2)
      YD2(10) = (FZL + F2CL(3))/MASS2 + 3.0*OMOSQ*R2L(3)
     &   + 2.0*OMO*R2LD(1)
      YD2(11) = Y2(8)
      YD2(12) = Y2(9)
      YD2(13) = Y2(10)
      END
