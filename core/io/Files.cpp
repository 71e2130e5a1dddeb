#include "core/io/Files.h"

#include "core/io/GambitReader.h"
#include "core/io/GameReader.h"
#include "core/io/ScenarioReader.h"
#include "core/support/NumberReader.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <fcntl.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace gainplane {

namespace {

namespace fs = std::filesystem;

std::string lastCause() {
    return std::generic_category().message(errno);
}

class Descriptor {
public:
    explicit Descriptor(int number = -1) : m_number(number) {}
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
    int m_number;
};

class FileWriter {
public:
    explicit FileWriter(FilePath path) : m_path(std::move(path)), m_target(m_path) {
        if (m_path.empty())
            throw OutputError("cannot write a file without a name");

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
            fchmod(m_file.get(), old.st_mode & ALLPERMS);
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
    [[noreturn]] void fail(const std::string& cause) const {
        throw OutputError(concat("cannot write ", m_path.string(), ": ", cause));
    }

    void require(bool succeeded) const {
        if (!succeeded)
            fail(errno == EFBIG ? "it would pass the limit on the size of files" : lastCause());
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
            m_file.reset(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE));
#endif
        if (m_file.isOpen())
            return;

        m_file.reset(open(m_temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE));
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

Scenario scenarioOfGameFile(std::string_view bytes) {
    Warnings ignored;
    const std::string text = decodeText(bytes, ignored);
    const GameReading reading = readGame(text);
    return {.title = readGambit(text).title,
            .actions = reading.actions,
            .model = {reading.game, {.matrix = {MatrixKind::None}, .phi = "constant"}}};
}

} // namespace

std::string readBytes(const FilePath& path) {
    const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::string bytes;
    std::string piece(std::size_t{1} << 16, '\0');

    for (ssize_t count = -1; count != 0 && bytes.size() <= largestFile;) {
        count = file.isOpen() ? read(file.get(), piece.data(), piece.size()) : -1;
        if (count < 0 && (!file.isOpen() || errno != EINTR))
            throw InputError(concat("cannot read ", path.string(), ": ", lastCause()));

        bytes.append(piece, 0, count > 0 ? static_cast<std::size_t>(count) : 0);
    }
    return bytes;
}

bool isScenarioFile(std::string_view bytes) {
    Warnings ignored;
    const std::string text = nameKey(decodeText(bytes, ignored));
    return text.find("\"game\"", text.find('{')) != npos;
}

bool isGameFile(std::string_view bytes) {
    try {
        Warnings ignored;
        return isGambitText(decodeText(bytes.substr(0, 256), ignored));
    } catch (const InputError&) {
        return false;
    }
}

FileContent readDocument(std::string_view bytes, const std::string& name) {
    if (isGameFile(bytes))
        return {.scenario = namingPlace(name, scenarioOfGameFile, bytes), .isGameOnly = true};

    FileContent content;
    const auto read = [&content](const JsonNode& root) {
        if (isLesson(root))
            content.lesson = readLesson(root);
        content.scenario = content.lesson ? content.lesson->steps.front().scenario : readScenario(root);
    };
    for (const std::string& warning : namingPlace(name, JsonNode::parse, bytes, read))
        content.warnings.push_back(concat(name, ": ", warning));
    return content;
}

FileContent readDocument(const FilePath& path) {
    return readDocument(readBytes(path), displayName(path));
}

std::string displayName(const FilePath& path) {
    return path == "-" ? "standard input" : path.filename().string();
}

void writeFile(const FilePath& path, const std::function<void(const TextSink&)>& produce) {
    FileWriter file(path);
    produce([&file](std::string_view bytes) { file.write(bytes); });
    file.commit();
}

void writeFile(const FilePath& path, std::string_view bytes) {
    writeFile(path, [bytes](const TextSink& sink) { sink(bytes); });
}

} // namespace gainplane
