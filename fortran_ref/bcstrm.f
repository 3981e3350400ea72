      SUBROUTINE BCSTRM(ISEED, N, NDRAW, DRAWS, ROWS)
C
C     Purpose: list the start of the legacy random stream, so that it
C     can be checked.
C
C     Arguments
C       ISEED         in   the seed; it must be negative
C       N             in   number of rows to pick from, at least 1
C       NDRAW         in   number of draws
C       DRAWS(NDRAW)  out  the integers, from BCDRAW
C       ROWS(NDRAW)   out  the rows that they pick, from BCROW
C
      IMPLICIT NONE
      INTEGER ISEED, N, NDRAW, DRAWS(NDRAW), ROWS(NDRAW)
      INTEGER I, JSEED
      EXTERNAL BCDRAW, BCROW
C
      JSEED = ISEED
      DO 10 I = 1, NDRAW
         CALL BCDRAW(JSEED, DRAWS(I))
   10 CONTINUE
      JSEED = ISEED
      DO 20 I = 1, NDRAW
         CALL BCROW(N, JSEED, ROWS(I))
   20 CONTINUE
      RETURN
      END
