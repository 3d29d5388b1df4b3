C     V, kept between BL and TL.
C     CR-179147, appendix 2; listed.
      REAL FUNCTION QLIM1(BL, V, TL)
      IMPLICIT NONE
      REAL BL, V, TL
      QLIM1 = V
      IF (V .LT. BL) QLIM1 = BL
      IF (V .GT. TL) QLIM1 = TL
      END

C     The sign of V if it is beyond plus or minus BAND, or else 0.
C     CR-179147, appendix 2, from CNTRLC; excerpt.
      INTEGER FUNCTION IOVER(V, BAND)
      IMPLICIT NONE
      REAL V, BAND
      IOVER = 0
      IF (V .GT. BAND) IOVER = 1
      IF (V .LT. -BAND) IOVER = -1
      END

C     The sign of V if it reaches plus or minus BAND, or else 0.
C     CR-179147, appendix 2, from CNTRLC; excerpt.
      INTEGER FUNCTION IREACH(V, BAND)
      IMPLICIT NONE
      REAL V, BAND
      IREACH = 0
      IF (V .GE. BAND) IREACH = 1
      IF (V .LE. -BAND) IREACH = -1
      END

C     The nearest 16-bit word to V, stopping at full scale.
C     CR-179147, section 5; derived.
      INTEGER FUNCTION NWORD(V)
      IMPLICIT NONE
      REAL V
      NWORD = 32767
      IF (ABS(V) .LT. 32767.0) NWORD = INT(ABS(V) + 0.5)
      IF (V .LT. 0.0) NWORD = -NWORD
      END
