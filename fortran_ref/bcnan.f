      DOUBLE PRECISION FUNCTION BCNAN()
C
C     Purpose: a NaN, which marks a quantity that does not exist.
C     Fortran 77 has no such constant, so it is made as 0/0.
C
C     Arguments: none.
C
      IMPLICIT NONE
      DOUBLE PRECISION ZERO
C
      ZERO = 0.0D0
      BCNAN = ZERO/ZERO
      RETURN
      END
