      SUBROUTINE BCTALY(K, CENTRE, WEIGHT, Z, TOTAL, MEAN, S)
C
C     Purpose: take one more row into weighted means and moments (West
C     1979, Comm. ACM 22, 532).  Equal values have no spread, exactly.
C
C     Arguments
C       K          in      number of columns, 0 to 11
C       CENTRE     in      false to take the moments about zero
C       WEIGHT     in      the row's weight; at 0 it is passed over
C       Z(K)       in      the row
C       TOTAL      in out  the sum of the weights; 0 begins afresh
C       MEAN(K)    in out  the means, or zeros if CENTRE is false
C       S(11,K)    in out  the moments about MEAN, with divisor TOTAL
C
      IMPLICIT NONE
      INTEGER K
      LOGICAL CENTRE
      DOUBLE PRECISION WEIGHT, Z(*), TOTAL, MEAN(*), S(11,*)
      INTEGER I, J
      DOUBLE PRECISION NEW, OLD, PART
      EXTERNAL BCFILL
C
      IF (TOTAL .LE. 0.0D0) THEN
         CALL BCFILL(K, 0.0D0, MEAN)
         CALL BCFILL(11*K, 0.0D0, S)
      END IF
      IF (WEIGHT .LE. 0.0D0) RETURN
      OLD = TOTAL/(TOTAL + WEIGHT)
      TOTAL = TOTAL + WEIGHT
      NEW = WEIGHT/TOTAL
      PART = NEW
      IF (CENTRE) PART = NEW*OLD
      DO 20 J = 1, K
         DO 10 I = 1, J
            S(I,J) = OLD*S(I,J) + PART*(Z(I) - MEAN(I))*(Z(J) - MEAN(J))
            S(J,I) = S(I,J)
   10    CONTINUE
   20 CONTINUE
      IF (.NOT. CENTRE) RETURN
      DO 30 J = 1, K
         MEAN(J) = MEAN(J) + NEW*(Z(J) - MEAN(J))
   30 CONTINUE
      RETURN
      END
