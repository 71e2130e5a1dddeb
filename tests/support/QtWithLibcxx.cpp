#include <QByteArray>

#include <string>

// On Linux, Qt is built with GCC's standard library, whose std::string is another type than that of libc++. These
// are the only two functions of Qt through which the tests of the core pass one.
#if defined(_LIBCPP_VERSION) && defined(__linux__)

std::string QByteArray::toStdString() const {
    return {constData(), static_cast<std::size_t>(size())};
}

QByteArray QByteArray::fromStdString(const std::string& s) {
    return {s.data(), static_cast<qsizetype>(s.size())};
}

#endif
