      SUBROUTINE BCMED(LD, M, V, MEDIAN)
C
C     Purpose: the median of the first row of a matrix, by Shell's sort.
C     That of an even count is the mean of the middle two.
C
C     Arguments
C       LD       in      leading dimension of V
C       M        in      number of values, at least 1
C       V(LD,M)  in out  the values, in V(1,.); left in rising order
C       MEDIAN   out     their median
C
      IMPLICIT NONE
      INTEGER LD, M
      DOUBLE PRECISION V(LD,*), MEDIAN
      INTEGER GAP, I, J
      DOUBLE PRECISION MOVED
C
      GAP = M
   10 GAP = GAP/3 + 1
      DO 30 I = GAP + 1, M
         MOVED = V(1,I)
         DO 20 J = I - GAP, 1, -GAP
            IF (.NOT. V(1,J) .GT. MOVED) GO TO 30
            V(1,J+GAP) = V(1,J)
            V(1,J) = MOVED
   20    CONTINUE
   30 CONTINUE
      IF (GAP .GT. 1) GO TO 10
      MEDIAN = 0.5D0*(V(1,(M+1)/2) + V(1,M/2+1))
      RETURN
      END
