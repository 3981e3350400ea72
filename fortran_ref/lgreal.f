      LOGICAL FUNCTION LGREAL(VALUE)
C
C     Purpose: whether a value is neither NaN nor infinite.
C
C     Arguments
C       VALUE   in   the value
C
      IMPLICIT NONE
      DOUBLE PRECISION VALUE
C
      LGREAL = ABS(VALUE) .LE. 1.7976931348623157D308
      END
