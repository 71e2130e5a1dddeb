#include "core/system/System.h"

#include "core/support/NumberReader.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace gainplane {

namespace {

namespace fs = std::filesystem;

constexpr mode_t allPermissions = 07777;
constexpr mode_t modeOfNewFile = 0666; ///< The user's umask is taken from this.

class Descriptor {
public:
    Descriptor() = default;
    ~Descriptor() { reset(-1); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int get() const { return m_number; }
    bool isOpen() const { return m_number >= 0; }

    void reset(int number) {
        if (isOpen())
            close(m_number);
        m_number = number;
    }

private:
    int m_number = -1;
};

class FileWriter {
public:
    explicit FileWriter(FilePath path) : m_path(std::move(path)), m_target(m_path) {
        if (const auto inherited = followLinks()) {
            // Opening it anew would lose its position and its mode of appending.
            m_file.reset(dup(*inherited));
            require(m_file.isOpen());
            return;
        }

        struct stat old {};
        const bool exists = stat(m_target.c_str(), &old) == 0;
        if (exists && !S_ISREG(old.st_mode)) {
            m_file.reset(open(m_target.c_str(), O_WRONLY | O_CLOEXEC));
            require(m_file.isOpen());
            return;
        }

        require(!exists || faccessat(AT_FDCWD, m_target.c_str(), W_OK, AT_EACCESS) == 0);
        openReplacement();

        // Only some users may keep the owner, and some file systems have no modes, so failure is ignored here.
        if (exists) {
            [[maybe_unused]] const int kept = fchown(m_file.get(), old.st_uid, old.st_gid);
            fchmod(m_file.get(), old.st_mode & allPermissions);
        }
    }

    ~FileWriter() {
        if (m_hasTemporaryName)
            unlink(m_temporary.c_str());
    }

    void write(std::string_view bytes) {
        while (!bytes.empty()) {
            const ssize_t written = ::write(m_file.get(), bytes.data(), bytes.size());
            require(written >= 0 || errno == EINTR);
            bytes.remove_prefix(written > 0 ? static_cast<std::size_t>(written) : 0);
        }
    }

    void commit() {
        if (m_temporary.empty())
            return;

        require(fsync(m_file.get()) == 0 || errno == EINVAL);
        if (!m_hasTemporaryName) {
            const std::string unnamed = concat("/proc/self/fd/", m_file.get());
            require(linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, m_temporary.c_str(), AT_SYMLINK_FOLLOW) == 0);
            m_hasTemporaryName = true;
        }

        require(rename(m_temporary.c_str(), m_target.c_str()) == 0);
        m_hasTemporaryName = false;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw OutputError(m_path, cause); }

    void require(bool succeeded) const {
        if (!succeeded)
            fail(errno == EFBIG ? "it would pass the limit on the size of files"
                                : std::generic_category().message(errno));
    }

    /// Sets the target to the real file, as the kernel would find it. Returns the number of our own descriptor
    /// if the path leads to one.
    std::optional<int> followLinks() {
        constexpr int mostLinks = 40;
        std::error_code error;
        const FilePath ownDescriptors = fs::canonical("/dev/fd", error);
        const FilePath threadDescriptors = fs::canonical("/proc/thread-self/fd", error);

        for (int link = 0; link < mostLinks; ++link) {
            const FilePath folder = fs::canonical(m_target.has_parent_path() ? m_target.parent_path() : ".", error);
            if (error)
                fail(concat("the folder ", m_target.parent_path().string(), ": ", error.message()));

            m_target = folder / m_target.filename();
            if (const auto number = tryReadNumber(m_target.filename().string());
                number && (folder == ownDescriptors || folder == threadDescriptors))
                return static_cast<int>(std::clamp(*number, -1.0, 1e9));
            if (!fs::is_symlink(m_target, error))
                return std::nullopt;

            m_target = folder / fs::read_symlink(m_target, error);
        }
        fail(std::generic_category().message(ELOOP));
    }

    void openReplacement() {
        static std::atomic<unsigned> count = 0;
        const FilePath folder = m_target.parent_path();
        const auto now = std::chrono::system_clock::now().time_since_epoch().count();
        m_temporary = folder / concat(".gainplane-", getpid(), "-", now, "-", ++count);

#ifdef O_TMPFILE
        // A file without a name leaves nothing behind if the program is killed.
        if (access("/proc/self/fd", X_OK) == 0)
            m_file.reset(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, modeOfNewFile));
#endif
        if (m_file.isOpen())
            return;

        m_file.reset(open(m_temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, modeOfNewFile));
        m_hasTemporaryName = m_file.isOpen();

        if (!m_file.isOpen() && (errno == EACCES || errno == EPERM || errno == EROFS))
            fail(concat("its folder, ", folder.string(),
                        ", is read-only, and a file is only ever replaced by a whole new one"));
        require(m_file.isOpen());
    }

    FilePath m_path;      ///< As the user gave it.
    FilePath m_target;    ///< With its links followed.
    FilePath m_temporary; ///< Empty if the target is written to directly.
    bool m_hasTemporaryName = false;
    Descriptor m_file;
};

} // namespace

FilePath pathNamed(std::string_view name) {
    return name;
}

void replaceFile(const FilePath& path, const std::function<void(const TextSink&)>& produce) {
    FileWriter file(path);
    produce([&file](std::string_view bytes) { file.write(bytes); });
    file.commit();
}

void prepareProcess() {
    // A write past the limit on the size of files would otherwise end the program.
    std::signal(SIGXFSZ, SIG_IGN);
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void lowerPriorityOfThisThread() {
#ifdef __linux__
    // Only on Linux does this leave the other threads alone. Those that this one starts inherit it.
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
#endif
}

} // namespace gainplane
