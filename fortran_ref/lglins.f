      SUBROUTINE LGLINS(LEGACY, NLINE, XBAR, YBAR, RAW, VBAR, TALLY)
C
C     Purpose: add the lines of one resample to their tallies. With the
C     legacy formulas a resample with no spread in y is left out of
C     every line.
C
C     Arguments
C       LEGACY      in       true for the formulas of the 1998 package
C       NLINE       in       the number of lines, at most 6
C       XBAR, YBAR  in       the resample's means
C       RAW, VBAR   in       its moments, as for BCSLOP
C       TALLY       in out   as for LGADD
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NLINE
      DOUBLE PRECISION XBAR, YBAR, RAW(3), VBAR(3), TALLY(3, 3, NLINE)
      INTEGER K
      DOUBLE PRECISION S(3), B(6)
      EXTERNAL BCSLOP, LGADD
C
      IF (LEGACY .AND. .NOT. RAW(2) .GT. 0D0) RETURN
      CALL BCSLOP(LEGACY, RAW, VBAR, S, B)
      DO 10 K = 1, NLINE
         CALL LGADD(B(K), 1, K, TALLY)
         CALL LGADD(YBAR - B(K)*XBAR, 2, K, TALLY)
   10 CONTINUE
      END
