      SUBROUTINE LGWHY(PROG, LABEL, NLINE, CORREL, OLD, RIGHT)
C
C     Purpose: give notice of each BCES or OLS line that does not exist,
C     or whose analytic row the legacy formulas get wrong, and say why.
C
C     Arguments
C       PROG        in   the program's name
C       LABEL       in   the lines' names
C       NLINE       in   the number of lines, in the order of BCSLOP
C       CORREL      in   whether any row has correlated errors
C       OLD, RIGHT  in   their numbers, as for LGNOTE
C
      IMPLICIT NONE
      INTEGER NLINE
      CHARACTER*(*) PROG, LABEL(NLINE)
      LOGICAL CORREL
      DOUBLE PRECISION OLD(7, NLINE), RIGHT(7, NLINE)
      CHARACTER NAME*20, CAUSE*80
      INTEGER K, LGSKIP
      LOGICAL LGREAL
      EXTERNAL LGNONE, LGNOTE, LGREAL, LGSKIP
C
      DO 10 K = 1, NLINE
         NAME = LABEL(K)(LGSKIP(LABEL(K), 1, ' '):)
         IF (LGREAL(RIGHT(1, K))) THEN
            CAUSE = 'correlated errors'
            IF (K .EQ. 4 .AND. RIGHT(1, K) .LT. 0D0) THEN
               CAUSE = 'a negative slope'
               IF (CORREL)
     &            CAUSE = 'correlated errors and a negative slope'
            END IF
            IF (OLD(1, K)*RIGHT(1, K) .LT. 0D0) CAUSE = 'the wrong root'
            CALL LGNOTE(PROG, NAME, CAUSE, K, OLD, RIGHT)
         ELSE
            CAUSE = 'x or y has no spread beyond its errors, or they '
     &         // 'do not vary together'
            IF (K .EQ. 1) CAUSE = 'x has no spread beyond its errors'
            CALL LGNONE(PROG, NAME, CAUSE)
         END IF
   10 CONTINUE
      END
