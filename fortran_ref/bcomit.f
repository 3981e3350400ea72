      SUBROUTINE BCOMIT(N, IOUT, V, VJ)
C
C     Purpose: copy a column, leaving one row out.
C
C     Arguments
C       N        in   number of rows
C       IOUT     in   the row to leave out, 1 to N
C       V(N)     in   the column
C       VJ(N-1)  out  its other rows, in order
C
      IMPLICIT NONE
      INTEGER N, IOUT
      DOUBLE PRECISION V(N), VJ(N-1)
      INTEGER I
C
      DO 10 I = 1, IOUT - 1
         VJ(I) = V(I)
   10 CONTINUE
      DO 20 I = IOUT + 1, N
         VJ(I-1) = V(I)
   20 CONTINUE
      RETURN
      END
