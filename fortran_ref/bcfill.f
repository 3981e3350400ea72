      SUBROUTINE BCFILL(N, VALUE, V)
C
C     Purpose: give every element of an array one value.
C
C     Arguments
C       N      in   number of elements
C       VALUE  in   the value
C       V(N)   out  the array
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION VALUE, V(*)
      INTEGER I
C
      DO 10 I = 1, N
         V(I) = VALUE
   10 CONTINUE
      RETURN
      END
