      DOUBLE PRECISION FUNCTION LKBACK(LOW, HIGH, WIDTH)
C
C     Purpose: the log probability of an interval under the outliers'
C     background, a Cauchy distribution about 0.
C
C     Arguments
C       LOW, HIGH  in  the ends of the interval
C       WIDTH      in  the scale of the distribution
C
      IMPLICIT NONE
      DOUBLE PRECISION LOW, HIGH, WIDTH
      DOUBLE PRECISION PI
      PARAMETER (PI = 3.141592653589793D0)
C
C     Each form keeps its digits in one tail.
      IF (LOW .GT. -HIGH) THEN
         LKBACK = LOG((ATAN2(WIDTH, LOW) - ATAN2(WIDTH, HIGH))/PI)
      ELSE
         LKBACK = LOG((ATAN2(WIDTH, -HIGH) - ATAN2(WIDTH, -LOW))/PI)
      END IF
      RETURN
      END
