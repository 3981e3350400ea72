      DOUBLE PRECISION FUNCTION LKERR(K, ROW, I)
C
C     Purpose: the standard deviation of one of a row's errors.
C
C     Arguments
C       K, ROW  in  as in LKPUT
C       I       in  the column, 1 to K
C
      IMPLICIT NONE
      INTEGER K, I
      DOUBLE PRECISION ROW((K+1)*(K+2)/2)
      INTEGER J
      DOUBLE PRECISION TOTAL
C
      TOTAL = 0.0D0
      DO 10 J = 1, I
         TOTAL = TOTAL + ROW(1+K+I*(I-1)/2+J)**2
   10 CONTINUE
      LKERR = SQRT(TOTAL)
      RETURN
      END
