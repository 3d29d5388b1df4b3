C     The VAX's uniform random number, from 0 to just under 1.
C     VAX MTH$RANDOM, as the GNU Scientific Library gives it; derived.
      REAL FUNCTION RAN(ISEED)
      IMPLICIT NONE
      INTEGER ISEED
      INTEGER*8 STATE, WORD
      PARAMETER (WORD = 4294967296_8)
C     A congruence on 32 bits, of which the top 24 are the fraction
      STATE = MODULO(69069*INT(ISEED, 8) + 1, WORD)
      RAN = REAL(STATE/256)/16777216.0
C     The seed holds those bits as a signed integer
      ISEED = INT(STATE - WORD*(STATE/(WORD/2)))
      END

C     A nearly normal random number, of mean 0 and variance 1.
C     NAS8-36101, DPOF3CE.FOR; listed.
      REAL FUNCTION NOISE(ISEED)
      IMPLICIT NONE
      INTEGER ISEED, J
      REAL TOTAL, RAN
      EXTERNAL RAN
      TOTAL = 0.0
      DO J = 1, 6
         TOTAL = TOTAL + RAN(ISEED)
      END DO
      NOISE = SQRT(2.0)*(TOTAL - 3.0)
      END

C     Three streams of noise, FDIST, for the crew-motion filters.
C     NAS8-36101, DIST3.FOR; listed.
      SUBROUTINE DIST(TIME, FDIST)
      IMPLICIT NONE
      INCLUDE 'setup.inc'
      REAL TIME, FDIST(3), NOISE
      INTEGER J
C     Seed them at time 0
      IF (TIME .EQ. 0.0) THEN
         DO J = 1, 3
            KSEED(J) = ISECS/2 + 1 + 2*J
         END DO
      END IF
C     The listing writes out NOISE's arithmetic again here
      DO J = 1, 3
         FDIST(J) = NOISE(KSEED(J))
      END DO
      END
