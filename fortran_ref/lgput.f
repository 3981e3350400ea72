      SUBROUTINE LGPUT(TEXT, NUMBER)
C
C     Purpose: put a number, with no blanks around it, in place of the
C     last # of a message. The last, since a file name before it may
C     hold one too.
C
C     Arguments
C       TEXT    in out   the message
C       NUMBER  in       the number
C
      IMPLICIT NONE
      CHARACTER*(*) TEXT
      INTEGER NUMBER
      CHARACTER FIELD*12, REST*200
      INTEGER I, LGSKIP
      EXTERNAL LGSKIP
C
      WRITE (FIELD, '(I12)') NUMBER
      DO 10 I = LEN(TEXT) - 1, 1, -1
         IF (TEXT(I:I) .EQ. '#') THEN
            REST = TEXT(I+1:)
            TEXT(I:) = FIELD(LGSKIP(FIELD, 1, ' '):) // REST
            RETURN
         END IF
   10 CONTINUE
      END
