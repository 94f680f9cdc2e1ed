-- Sends one request over and over, with new random values in its slots, and sorts the replies by their outcome.
-- wrk.py puts the table `plan` in front of this script.

local threads = {}
succeeded, refused, failed, first_failure = 0, 0, 0, ""

function setup(thread)
  table.insert(threads, thread)
  thread:set("seed", plan.seed + os.time() + #threads)
end

local function draw(slot)
  local number = math.random(slot.count)
  if slot.id_format then
    return string.format(slot.id_format, number * plan.scatter % 2 ^ 32, number)
  end
  return number
end

-- Searches the template only once, since wrk shares its processors with the server.
local function filler(template)
  local parts, slots = {}, {}
  local rest = template:gsub("(.-)~([%w_]+)~", function(text, name)
    table.insert(parts, text)
    table.insert(parts, "")
    slots[#parts] = plan.slots[name]
    return ""
  end)
  table.insert(parts, rest)
  return function()
    for place = 2, #parts, 2 do
      parts[place] = draw(slots[place])
    end
    return table.concat(parts)
  end
end

local usual, tenth, headers
local sent = 0

local function prepared(request)
  return request and { method = request.method, path = filler(request.path), body = request.body and filler(request.body) }
end

function init()
  math.randomseed(seed)
  usual, tenth = prepared(plan), prepared(plan.every_tenth)
  headers = " HTTP/1.1\r\nHost: " .. wrk.headers.Host .. "\r\n"
  for name, value in pairs(plan.headers) do
    headers = headers .. name .. ": " .. value .. "\r\n"
  end
end

function request()
  sent = sent + 1
  local next = sent % 10 == 0 and tenth or usual
  local content = next.body and next.body() or ""
  local length = next.body and "Content-Length: " .. #content .. "\r\n" or ""
  return next.method .. " " .. next.path() .. headers .. length .. "\r\n" .. content
end

function response(status, _, reply)
  if status < 300 and reply:sub(1, #plan.prefix) == plan.prefix and reply:find(plan.marker, 1, true) then
    succeeded = succeeded + 1
  elseif status == 503 then
    refused = refused + 1
  else
    failed = failed + 1
    if failed == 1 then
      first_failure = status .. " " .. reply:sub(1, 300):gsub("%s", " ")
    end
  end
end

local function total(counter)
  local sum = 0
  for _, thread in ipairs(threads) do
    sum = sum + thread:get(counter)
  end
  return sum
end

function done(summary, latency)
  local errors = summary.errors
  print("first failure: " .. threads[1]:get("first_failure"))
  print(string.format(
    '{"seconds": %f, "succeeded": %d, "refused": %d, "failed": %d, "lost": %d, "median_ms": %f, "p99_ms": %f}',
    summary.duration / 1e6, total("succeeded"), total("refused"), total("failed"),
    errors.connect + errors.read + errors.write + errors.timeout,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3
  ))
end
