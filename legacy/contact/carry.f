C     Small motions, which single precision rounds away. The report has
C     none of this.

C     Step a state Y by way of YC, which keeps the digits that Y cannot.
C     YD is its rate of change, and YD0 the one before.
C     CR-179147, section 5; derived.
      SUBROUTINE CARRY(YC, Y, YD, YD0)
      IMPLICIT NONE
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmnbb.inc'
      REAL*8 YC(13), QN
      REAL Y(13), YD(13), YD0(13)
      INTEGER I
C     Take Y as it is at the start, and wherever the host has changed it
      DO I = 1, 13
         IF (T .EQ. 0.0 .OR. REAL(YC(I)) .NE. Y(I)) YC(I) = DBLE(Y(I))
      END DO
C     DYNAMIC's step. Guard: the arrays hold 13
      DO I = 1, MIN(NST, 13)
         YC(I) = YC(I) + DBLE(DT2)*(3.0D0*DBLE(YD(I)) - DBLE(YD0(I)))
      END DO
C     Keep the quaternion at unit length, and round
      QN = SQRT(YC(4)*YC(4) + YC(5)*YC(5) + YC(6)*YC(6) + YC(7)*YC(7))
      DO I = 4, 7
         YC(I) = YC(I)/QN
      END DO
      DO I = 1, 13
         Y(I) = REAL(YC(I))
      END DO
      END

C     Add up what 32 steps like this one round off body N's state Y.
C     Set SPOILT if that has put the change in a part of Y out by 0.7%
C     over the whole run, or by much more over a stretch of it.
C     CR-179147, section 5; derived.
      SUBROUTINE AUDIT(N, Y, YD)
      IMPLICIT NONE
      INCLUDE 'carry.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'status.inc'
      REAL Y(13), YD(13), STEP(13), ERROR(13)
      REAL ALONG, WHOLE, LOST, SPAN, TOTAL, PATH
      INTEGER N, I, K, IPART(5)
      PARAMETER (IPART = (/1, 4, 8, 11, 14/))
C     The error of one step
      DO I = 1, 13
         STEP(I) = DT*YD(I)
         ERROR(I) = ((Y(I) + STEP(I)) - Y(I)) - STEP(I)
      END DO
C     NORMAL mends any that lies along the quaternion
      ALONG = ERROR(4)*Y(4) + ERROR(5)*Y(5) + ERROR(6)*Y(6)
     &   + ERROR(7)*Y(7)
      DO I = 4, 7
         ERROR(I) = ERROR(I) - ALONG*Y(I)
      END DO
      DO K = 1, 4
C        Measure each part by the sum of its elements' sizes
         WHOLE = 0.0
         LOST = 0.0
         TOTAL = 0.0
         PATH = 0.0
         DO I = IPART(K), IPART(K+1) - 1
            SLIP(I,N) = SLIP(I,N) + 32.0*ERROR(I)
            MOVED(K,N) = MOVED(K,N) + 32.0*ABS(STEP(I))
            WHOLE = WHOLE + ABS(Y(I))
            LOST = LOST + ABS(SLIP(I,N))
            ALLSLP(I,N) = ALLSLP(I,N) + 32.0*ERROR(I)
            ALLMOV(I,N) = ALLMOV(I,N) + 32.0*ABS(STEP(I))
            PATH = PATH + ALLMOV(I,N)
            TOTAL = TOTAL + ABS(ALLSLP(I,N))
         END DO
C        The whole run. The last few places of Y are let go
         IF (TOTAL .GT. 0.007*PATH) THEN
            IF (TOTAL .GT. 4.0E-6*WHOLE) SPOILT = 4*(N - 1) + K
         END IF
C        Position by axis too, so that a drift cannot hide an approach
         IF (K .EQ. 4) THEN
            DO I = 11, 13
               TOTAL = ABS(ALLSLP(I,N))
               IF (TOTAL .GT. 0.007*ALLMOV(I,N)) THEN
                  IF (TOTAL .GT. 1.0E-5*WHOLE) SPOILT = 4*N
               END IF
            END DO
         END IF
C        A stretch that has gone well is forgotten, so that it cannot
C        hide a slow one after it
         SPAN = MOVED(K,N)
         IF (LOST*LOST .GT. 1.0E-5*SPAN*WHOLE) THEN
            SPOILT = 4*(N - 1) + K
         ELSE IF (LOST .LT. 0.01*SPAN .AND. SPAN .GT. 0.001*WHOLE) THEN
            MOVED(K,N) = 0.0
            DO I = IPART(K), IPART(K+1) - 1
               SLIP(I,N) = 0.0
            END DO
         END IF
      END DO
      END
