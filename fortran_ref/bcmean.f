      SUBROUTINE BCMEAN(M, ROWS, V, MEAN, SPREAD)
C
C     Purpose: the mean and the standard deviation (divisor M) of some
C     rows of a column.  The mean comes in two parts, as in BCMOMS.
C
C     Arguments
C       M        in   number of rows, at least 1
C       ROWS(M)  in   the rows
C       V(*)     in   the column
C       MEAN(2)  out  the mean, and its remainder
C       SPREAD   out  the standard deviation; exactly 0 for equal values
C
      IMPLICIT NONE
      INTEGER M, ROWS(M)
      DOUBLE PRECISION V(*), MEAN(2), SPREAD
      INTEGER I
      DOUBLE PRECISION S, SS
C
      S = 0.0D0
      DO 10 I = 1, M
         S = S + (V(ROWS(I)) - V(ROWS(1)))
   10 CONTINUE
      MEAN(1) = V(ROWS(1)) + S/DBLE(M)
C
      S = 0.0D0
      SS = 0.0D0
      DO 20 I = 1, M
         S = S + (V(ROWS(I)) - MEAN(1))
         SS = SS + (V(ROWS(I)) - MEAN(1))**2
   20 CONTINUE
      MEAN(2) = S/DBLE(M)
      SPREAD = SQRT(ABS(SS/DBLE(M) - MEAN(2)**2))
      RETURN
      END
