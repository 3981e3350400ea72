      SUBROUTINE LGNONE(PROG, LABEL, CAUSE)
C
C     Purpose: give notice that a line does not exist.
C
C     Arguments
C       PROG    in   the program's name
C       LABEL   in   the line's name
C       CAUSE   in   why there is no such line
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, LABEL, CAUSE
      CHARACTER*240 TEXT
      INTEGER LGLAST
      EXTERNAL LGLAST, LGTELL
C
      TEXT = LABEL(:LGLAST(LABEL)) // ' does not exist, and its ' //
     &   'numbers mean nothing: ' // CAUSE(:LGLAST(CAUSE)) //
     &   '; ''bces fit'' gives the lines that do'
      CALL LGTELL(PROG, 'notice', TEXT)
      END
