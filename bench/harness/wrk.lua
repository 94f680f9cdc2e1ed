-- Sends one request over and over, with new random values in its slots, and sorts the replies by their outcome.
-- wrk.py puts the table `plan` in front of this script.

local threads = {}
succeeded, refused, failed, first_failure = 0, 0, 0, ""

function setup(thread)
  table.insert(threads, thread)
  thread:set("seed", plan.seed + os.time() + #threads)
end

function init()
  math.randomseed(seed)
end

local function draw(name)
  local slot = plan.slots[name]
  local number = math.random(slot.count)
  if slot.id_format then
    return string.format(slot.id_format, number * plan.scatter % 2 ^ 32, number)
  end
  return number
end

local function fill(template)
  return template and (template:gsub("~([%w_]+)~", draw))
end

function request()
  return wrk.format(plan.method, fill(plan.path), plan.headers, fill(plan.body))
end

function response(status, _, body)
  if status < 300 and body:sub(1, #plan.prefix) == plan.prefix and body:find(plan.marker, 1, true) then
    succeeded = succeeded + 1
  elseif status == 503 then
    refused = refused + 1
  else
    failed = failed + 1
    if failed == 1 then
      first_failure = status .. " " .. body:sub(1, 300):gsub("%s", " ")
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
