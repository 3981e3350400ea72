      DOUBLE PRECISION FUNCTION BCUNIT(SIZE)
C
C     Purpose: the power of 2 nearest to a size, or 1 if that is not
C     positive and finite.  Dividing by it rounds nothing.
C
C     Arguments
C       SIZE  in  the size
C
      IMPLICIT NONE
      DOUBLE PRECISION SIZE
C
      BCUNIT = 1.0D0
      IF (SIZE .GT. 0.0D0 .AND. SIZE .LT. 1.0D300)
     &   BCUNIT = 2.0D0**NINT(LOG(SIZE)/LOG(2.0D0))
      RETURN
      END
