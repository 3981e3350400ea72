      DOUBLE PRECISION FUNCTION LGSPAN(N, V)
C
C     Purpose: the largest value of a column less the smallest; 0 with
C     no rows.
C
C     Arguments
C       N       in   the number of rows
C       V       in   the column
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION V(*)
      INTEGER I
      DOUBLE PRECISION ABOVE, BELOW
C
      ABOVE = 0D0
      BELOW = 0D0
      DO 10 I = 2, N
         ABOVE = MAX(ABOVE, V(I) - V(1))
         BELOW = MAX(BELOW, V(1) - V(I))
   10 CONTINUE
      LGSPAN = ABOVE + BELOW
      END
