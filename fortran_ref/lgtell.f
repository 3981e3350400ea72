      SUBROUTINE LGTELL(PROG, KIND, TEXT)
C
C     Purpose: write one line to standard error, unit 0, so that
C     standard output and the report stay as the original's.
C
C     Arguments
C       PROG    in   the program's name
C       KIND    in   'notice', 'error', or blank to go on with a notice
C       TEXT    in   the message
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, KIND, TEXT
      INTEGER STDERR
      PARAMETER (STDERR = 0)
      INTEGER LGLAST
      EXTERNAL LGLAST
C
      IF (KIND .EQ. ' ') THEN
         WRITE (STDERR, '(4X, A)') TEXT(:LGLAST(TEXT))
      ELSE
         WRITE (STDERR, '(5A)') PROG, ': ', KIND, ': ',
     &      TEXT(:LGLAST(TEXT))
      END IF
      END
