version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core config`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 0 '.exists == false' config path
      expect 0 '.changed' config set app.workers 8
      expect 0 '.changed == false' config set app.workers 8
      expect 0 '.value == 8 and .source == "user"' config get app.workers
      expect 0 '.settings | any(.key == "colour" and .source == "default")' config list
      expect 0 '.changed' config unset app
      expect 1 '.value == null' config get app.workers
      expect 2 '.error.hint != null' config set a..b 1
