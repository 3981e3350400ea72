      SUBROUTINE BCCOPY(N, FROM, TO)
C
C     Purpose: copy an array.
C
C     Arguments
C       N        in   number of elements
C       FROM(N)  in   the array
C       TO(N)    out  its copy
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION FROM(*), TO(*)
      INTEGER I
C
      DO 10 I = 1, N
         TO(I) = FROM(I)
   10 CONTINUE
      RETURN
      END
