A replaced file keeps its access list, and inherits none. User 1234 may write, and the group nothing.
  $ echo 'import os, struct, sys
  > entries = [(1, 6, -1), (2, 6, 1234), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
  > if len(sys.argv) > 1:
  >     value = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries)
  >     os.setxattr("listed", "system.posix_acl_access", value)
  >     os.setxattr(".", "system.posix_acl_default", value.replace(b"\xd2\x04", b"\xd3\x04"))
  > for name in "listed", "plain":
  >     print(os.stat(name).st_mode, [(key, os.getxattr(name, key)) for key in os.listxattr(name)])' >lists.py
  $ touch listed plain; /usr/bin/python3 lists.py set >before 2>error; skip_unless eval '! grep "not supported" error'
  $ each 'quiet run push --n 2 --trace $it && test -s $it' listed plain
  $ grep -q posix_acl_access before && /usr/bin/python3 lists.py | diff before -
