#include "core/system/System.h"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <fcntl.h>
#include <io.h>
#include <system_error>
#include <windows.h>

namespace gainplane {

namespace {

class FileWriter {
public:
    explicit FileWriter(FilePath path) : m_path(std::move(path)) {
        // Opening the old file tells whether it may be written, and whether it is a device or a pipe.
        open(m_path, OPEN_EXISTING);
        require(isOpen() || GetLastError() == ERROR_FILE_NOT_FOUND);
        if (isOpen() && GetFileType(m_file) != FILE_TYPE_DISK)
            return;
        close();

        std::error_code isNew;
        m_target = std::filesystem::canonical(m_path, isNew);
        if (isNew)
            m_target = m_path;

        static std::atomic<unsigned> count = 0;
        const FilePath temporary = m_target.parent_path() / concat(".gainplane-", GetCurrentProcessId(), "-",
                                                                   GetTickCount64(), "-", ++count);
        open(temporary, CREATE_NEW);
        require(isOpen());
        m_temporary = temporary;
    }

    ~FileWriter() {
        close();
        if (!m_temporary.empty())
            DeleteFileW(m_temporary.c_str());
    }

    FileWriter(const FileWriter&) = delete;
    FileWriter& operator=(const FileWriter&) = delete;

    void write(std::string_view bytes) {
        constexpr std::size_t largestPiece = 1 << 24;
        for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
            const auto size = static_cast<DWORD>(std::min(bytes.size(), largestPiece));
            require(WriteFile(m_file, bytes.data(), size, &written, nullptr) != 0);
        }
    }

    void commit() {
        if (m_temporary.empty())
            return;

        require(FlushFileBuffers(m_file) != 0);
        close();
        require(MoveFileExW(m_temporary.c_str(), m_target.c_str(),
                            MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0);
        m_temporary.clear();
    }

private:
    bool isOpen() const { return m_file != nullptr; }

    void open(const FilePath& path, DWORD disposition) {
        HANDLE file = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                                  disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
        m_file = file != INVALID_HANDLE_VALUE ? file : nullptr; // NOLINT(performance-no-int-to-ptr)
    }

    void close() {
        if (isOpen())
            CloseHandle(m_file);
        m_file = nullptr;
    }

    void require(bool succeeded) const {
        if (!succeeded)
            throw OutputError(m_path, std::system_category().message(static_cast<int>(GetLastError())));
    }

    FilePath m_path;      ///< As the user gave it.
    FilePath m_target;    ///< With its links followed.
    FilePath m_temporary; ///< Empty if the target is written to directly.
    HANDLE m_file = nullptr;
};

} // namespace

FilePath pathNamed(std::string_view name) {
    return std::u8string(name.begin(), name.end());
}

void replaceFile(const FilePath& path, const std::function<void(const TextSink&)>& produce) {
    FileWriter file(path);
    produce([&file](std::string_view bytes) { file.write(bytes); });
    file.commit();
}

void prepareProcess() {
    // In text mode line ends would be rewritten, and a file in UTF-16 would end at its first byte 26.
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
}

bool errorsGoToTerminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

void lowerPriorityOfThisThread() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

} // namespace gainplane
