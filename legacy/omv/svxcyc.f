C     Form the command for a state vector S that comes from elsewhere.
C     This is the loop of the report's test driver, which is not listed.
C     CR-171123, appendix 2; derived.
      SUBROUTINE SVXCYC
      IMPLICIT NONE
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      CALL SVX(S, CMD, MODE)
      END
