#include <algorithm>
#include <bit>
#include <chrono>
#include <gossipref/fast/team.hpp>
#include <gossipref/support/machine/threads.hpp>
#include <system_error>
#include <utility>

namespace gossip::fast {
namespace {

// Below this, waking a thread takes longer than the work that it would do.
constexpr std::uint64_t kNodesPerThread = std::uint64_t{1} << 17U;

// With more, a place on the paper might not fit in 32 bits.
constexpr std::uint64_t kMostThreads = 256;

// Jobs follow each other closely, and a thread that has slept wakes late and maybe on a busy core.
template <typename IsReady>
void linger(IsReady is_ready) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (!is_ready() && std::chrono::steady_clock::now() < end) std::this_thread::yield();
}

// About 16 sqrt(n) nodes a region: one region's cells fit in a core's cache, and so does a line for
// each region while letters are sorted.
unsigned region_bits_for(std::uint64_t n) {
  return std::max(10U, static_cast<unsigned>(std::bit_width(n - 1)) / 2 + 4);
}

unsigned threads_for(std::uint64_t n, std::size_t regions, unsigned wanted) {
  const std::uint64_t threads =
      wanted > 0 ? wanted : std::min<std::uint64_t>(thread_count(), n / kNodesPerThread);
  return static_cast<unsigned>(
      std::max<std::uint64_t>(1, std::min<std::uint64_t>({threads, regions, kMostThreads})));
}

}  // namespace

Layout::Layout(std::uint64_t nodes, unsigned wanted_threads)
    : n(std::max<std::uint64_t>(nodes, 1)),
      region_bits(region_bits_for(n)),
      regions((n + region_size() - 1) >> region_bits),
      threads(threads_for(n, regions, wanted_threads)) {}

Team::Team(const Layout& layout) : layout_(layout) {
  threads_.reserve(layout.threads - 1);
  try {
    for (Worker worker = 1; worker < layout.threads; ++worker) {
      threads_.emplace_back([this, worker] { serve(worker); });
    }
  } catch (const std::system_error&) {
    layout_.threads = static_cast<unsigned>(threads_.size()) + 1;
  }
}

Team::~Team() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  posted_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Team::for_each(std::size_t count, const Task& task) {
  if (threads_.empty() || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) task(0, i);
    return;
  }
  std::unique_lock lock(mutex_);
  task_ = &task;
  count_ = count;
  next_ = 0;
  ++jobs_;
  lock.unlock();
  posted_.notify_all();
  work(0, task);
  linger([&] { return busy_ == 0; });
  lock.lock();
  task_ = nullptr;
  finished_.wait(lock, [&] { return busy_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::for_each_region(const std::function<void(Worker, Region)>& task) {
  for_each(layout_.regions,
           [&](Worker worker, std::size_t number) { task(worker, layout_.region(number)); });
}

std::uint64_t Team::sum_over_regions(const std::function<std::uint64_t(Worker, Region)>& term) {
  std::atomic<std::uint64_t> sum = 0;
  for_each_region([&](Worker worker, Region region) { sum += term(worker, region); });
  return sum;
}

void Team::serve(Worker worker) {
  for (std::uint64_t seen = 0;;) {
    const auto has_news = [&] { return is_closing_ || jobs_ != seen; };
    linger(has_news);
    std::unique_lock lock(mutex_);
    posted_.wait(lock, has_news);
    if (is_closing_) return;
    seen = jobs_;
    if (task_ == nullptr) continue;
    const Task& task = *task_;
    ++busy_;
    lock.unlock();
    work(worker, task);
    lock.lock();
    if (--busy_ == 0) finished_.notify_one();
  }
}

// Takes a share of what is left, so that a worker mostly walks neighbouring regions and yet all
// finish together.
void Team::work(Worker worker, const Task& task) {
  try {
    for (std::size_t first = next_; first < count_;) {
      const std::size_t end = first + 1 + (count_ - first) / (4 * layout_.threads);
      if (!next_.compare_exchange_weak(first, end)) continue;
      for (; first < end; ++first) task(worker, first);
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
  }
}

}  // namespace gossip::fast
