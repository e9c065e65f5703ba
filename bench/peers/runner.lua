-- Usage: lua runner.lua match|tree FILE json|arithmetic|lua
-- It prints what harness.c does. The first two languages use LPeg, and the last Lua's own compiler.
local building, language = arg[1] == "tree", arg[3]
local file = assert(io.open(arg[2], "rb"))
local text = file:read(file:seek("end") + file:seek("set"))

local function grammar()
  local lpeg = require "lpeg"
  local P, R, S, V = lpeg.P, lpeg.R, lpeg.S, lpeg.V
  local digit = R "09"
  lpeg.setmaxstack(10000)

  local function node(pattern)
    return building and lpeg.Ct(lpeg.Cp() * pattern * lpeg.Cp()) or pattern
  end

  if language == "json" then
    local space, hex = S " \t\r\n" ^ 0, R("09", "af", "AF")
    local plain = 1 - S '"\\' - R "\0\31"
    local escape = "\\" * (S '"\\/bfnrt' + "u" * hex * hex * hex * hex)
    local quoted = '"' * plain ^ 0 * (escape * plain ^ 0) ^ 0 * '"'
    local number = P "-" ^ -1 * ("0" + R "19" * digit ^ 0) * ("." * digit ^ 1) ^ -1
      * (S "eE" * S "+-" ^ -1 * digit ^ 1) ^ -1
    local function list(open, item, close)
      return open * space * (item * ("," * space * item) ^ 0) ^ -1 * close
    end
    local object = list("{", node(quoted) * space * ":" * space * V(1), "}")
    local value = quoted + number + object + list("[", V(1), "]") + "true" + "false" + "null"
    return space * P { node(value) * space } * -1
  end

  local space = P " " ^ 0
  local function chain(operand, signs)
    if not building then
      return operand * (S(signs) * space * operand) ^ 0
    end
    return lpeg.Cf(operand * lpeg.Cg(lpeg.C(S(signs)) * space * operand) ^ 0,
      function(left, sign, right) return { sign, left, right } end)
  end
  local sum = P {
    chain(V "product", "+-"),
    product = chain(V "factor", "*/"),
    factor = node(digit ^ 1) * space + "(" * space * V(1) * ")" * space,
  }
  return space * (sum * "\n" * space) ^ 0 * -1
end

local pattern = language ~= "lua" and require("lpeg").Ct(grammar())

local function timed_parse()
  collectgarbage()
  local start = os.clock()
  local tree = assert(pattern and pattern:match(text) or load(text))
  return os.clock() - start, tree
end

local function count_below(tree)
  local count = 0
  for _, child in ipairs(tree) do
    count = count + (type(child) == "table" and 1 + count_below(child) or 0)
  end
  return count
end

local function peak_bytes()
  local status = io.open("/proc/self/status")
  return status and 1024 * tonumber(status:read("a"):match("VmHWM:%s*(%d+)")) or 0
end

local before = peak_bytes()
local first, tree = timed_parse()
local grown, nodes, warm = peak_bytes() - before, pattern and count_below(tree) or 0, math.huge
tree = nil
for _ = 1, 3 do
  warm = math.min(warm, (timed_parse()))
end
print(nodes, first, warm, grown)
