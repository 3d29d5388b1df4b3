C     Update every frame, and the motion of one port from the other.
C     CR-179147, appendix 2; listed.
      SUBROUTINE INTFAC
      IMPLICIT NONE
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmn1.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'status.inc'
      REAL RD1V1L(3), RD2V2L(3), RD2D1L(3), RD2D1LD(3)
      REAL OMV1L(3), OMV2L(3), OMV1RL(3), OMV2V1L(3)
      REAL WRXRD2(3), WRLXR1(3), WRLXR2(3)
      INTEGER I
C     The local vertical. Unfixed, it is a step behind the state
      IF (FXTIME .AND. NNN .GT. 0) THEN
         RNU2 = RNU20 + OMO*(T + DT)
      ELSE
         RNU2 = RNU20 + OMO*T
      END IF
      CALL EUL2(XLE, RNU2)
      CALL MMUL33(XLE, AE)
C     The bodies, from the inertial frame and from the local vertical
      CALL AFQ(V1E, QV1E)
      CALL AFQ(V2E, QV2E)
      CALL MMULT(V1L, V1E, XLE)
      CALL MMULT(V2L, V2E, XLE)
C     The ports and the sensor
      CALL MMUL3(D1L, D1V1, V1L)
      CALL MMUL3(D2L, D2V2, V2L)
      CALL MMUL3(S1L, S1V1, V1L)
      CALL MMULT(D1D2, D1L, D2L)
      CALL MMULT(S1V2, S1L, V2L)
C     Position of the chaser's port, equation 20
      CALL VMMUL(RD1V1L, RD1V1V1, V1L)
      CALL VMMUL(RD2V2L, RD2V2V2, V2L)
      DO I = 1, 3
         RD2D1L(I) = R2L(I) + RD2V2L(I) - R1L(I) - RD1V1L(I)
      END DO
C     The chaser's rate less the target's, equation 29, and the
C     target's less the orbit's
      CALL VMMUL(OMV1L, OMV1, V1L)
      CALL VMMUL(OMV2L, OMV2, V2L)
      DO I = 1, 3
         OMV1RL(I) = OMV1L(I)
         OMV2V1L(I) = OMV2L(I) - OMV1L(I)
      END DO
      OMV1RL(2) = OMV1RL(2) - OMO
C     Velocity of the chaser's port, equation 28
      CALL CROSS(WRXRD2, OMV2V1L, RD2V2L)
      CALL CROSS(WRLXR1, OMV1RL, R1L)
      CALL CROSS(WRLXR2, OMV1RL, R2L)
      DO I = 1, 3
         RD2D1LD(I) = R2LD(I) - WRLXR2(I) + WRXRD2(I)
     &      - R1LD(I) + WRLXR1(I)
      END DO
C     Into the frames that the host reads
      CALL MVMUL(RD2D1D1, D1L, RD2D1L)
      CALL MVMUL(RD2D1D1D, D1L, RD2D1LD)
      CALL MVMUL(OMV2V1V2, V2L, OMV2V1L)
      END
