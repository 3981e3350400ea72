      SUBROUTINE BCROW(N, ISEED, J)
C
C     Purpose: a random row, 1 to N, as the 1998 package picks it.  The
C     rows depend on each step being rounded to single precision; the
C     inner parentheses forbid a fused multiply-add.  Where the
C     original picks row N + 1, this picks row N.
C
C     Arguments
C       N      in      number of rows, at least 1
C       ISEED  in out  as in RAN3
C       J      out     the row
C
      IMPLICIT NONE
      INTEGER N, ISEED, J
      REAL RAN3
      EXTERNAL RAN3
C
      J = INT((RAN3(ISEED)*REAL(N)) + 1.0)
      IF (J .GT. N) J = N
      RETURN
      END
