      SUBROUTINE LGITEM(TOKEN, REPEAT, VALUE, EMPTY, VALID)
C
C     Purpose: read one item of list-directed input: c, r*c or r*. The
C     form is checked here, since F editing takes a lone sign or point
C     for 0.
C
C     Arguments
C       TOKEN   in   the item, with no separator in it
C       REPEAT  out  r, or 1
C       VALUE   out  c, or 0; it is infinite if c overflows
C       EMPTY   out  whether there is no c
C       VALID   out  whether the item has one of the three forms
C
      IMPLICIT NONE
      CHARACTER*(*) TOKEN
      INTEGER REPEAT
      DOUBLE PRECISION VALUE
      LOGICAL EMPTY, VALID
      CHARACTER*10 DIGITS
      PARAMETER (DIGITS = '0123456789')
      CHARACTER*400 TEXT
      INTEGER STAR, FIRST, AFTER, NDIGIT, IOS, LGSKIP
      EXTERNAL LGSKIP
C
      REPEAT = 1
      VALUE = 0D0
      EMPTY = .FALSE.
      VALID = .FALSE.
      IF (LEN(TOKEN) .GT. LEN(TEXT) - 4) RETURN
      STAR = INDEX(TOKEN, '*')
      IF (STAR .GT. 0) THEN
         FIRST = LGSKIP(TOKEN, 1, '0')
         IF (LGSKIP(TOKEN, 1, DIGITS) .NE. STAR .OR. FIRST .EQ. STAR
     &      .OR. STAR - FIRST .GT. 9) RETURN
         TEXT = TOKEN(FIRST:STAR-1)
         READ (TEXT, '(BN, I9)') REPEAT
         EMPTY = STAR .EQ. LEN(TOKEN)
         VALID = EMPTY
         IF (EMPTY) RETURN
      END IF
      TEXT = TOKEN(STAR+1:)
C
C     A sign, then digits with at most one point among them.
      FIRST = 1
      IF (INDEX('+-', TEXT(1:1)) .GT. 0) FIRST = 2
      AFTER = LGSKIP(TEXT, FIRST, DIGITS)
      NDIGIT = AFTER - FIRST
      IF (TEXT(AFTER:AFTER) .EQ. '.') THEN
         AFTER = LGSKIP(TEXT, AFTER + 1, DIGITS)
         NDIGIT = AFTER - FIRST - 1
      END IF
      IF (NDIGIT .EQ. 0) RETURN
C
C     An exponent has a letter or a sign or both, and then digits.
      IF (TEXT(AFTER:AFTER) .NE. ' ') THEN
         FIRST = AFTER
         IF (INDEX('EeDdQq', TEXT(FIRST:FIRST)) .GT. 0)
     &      FIRST = FIRST + 1
         IF (INDEX('+-', TEXT(FIRST:FIRST)) .GT. 0) FIRST = FIRST + 1
         AFTER = LGSKIP(TEXT, FIRST, DIGITS)
         IF (AFTER .EQ. FIRST .OR. TEXT(AFTER:AFTER) .NE. ' ') RETURN
      END IF
      READ (TEXT, '(BN, F400.0)', IOSTAT=IOS) VALUE
      VALID = IOS .EQ. 0
      END
