-- Counts the words of a text.
local function count(text)
  local seen <const> = {}
  for word in text:gmatch("%a+") do
    seen[word] = (seen[word] or 0) + 1
  end
  return seen
end

--[==[ A long comment, with ]] inside. ]==]
print(count([[café au lait au lit]]).au * 2 ^ -1 .. " pairs")
