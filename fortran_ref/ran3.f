      REAL FUNCTION RAN3(ISEED)
C
C     Purpose: a uniform random number from the stream of the 1998
C     package.  Rounding to single precision can make it exactly 1.
C
C     Arguments
C       ISEED  in out  on the first call, or if it is negative, its
C                      magnitude starts the stream and it is set to 1
C
      IMPLICIT NONE
      INTEGER ISEED
      INTEGER M
      EXTERNAL BCDRAW
C
      CALL BCDRAW(ISEED, M)
      RAN3 = REAL(M)*1.0E-9
      RETURN
      END
