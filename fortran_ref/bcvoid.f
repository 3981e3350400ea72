      SUBROUTINE BCVOID(N, V)
C
C     Purpose: mark every element of an array as not existing.
C
C     Arguments
C       N     in   number of elements
C       V(N)  out  NaN
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION V(N)
      INTEGER I
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN
C
      DO 10 I = 1, N
         V(I) = BCNAN()
   10 CONTINUE
      RETURN
      END
