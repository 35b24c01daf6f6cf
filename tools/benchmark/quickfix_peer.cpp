// A QuickFIX C++ acceptor that validates, stores and acknowledges. Argument: its settings.
#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SocketAcceptor.h>

#include <string>

class Acknowledger : public FIX::NullApplication {
  long ids = 0;

  void fromApp(const FIX::Message& order, const FIX::SessionID& session) noexcept override {
    FIX::Message report;
    const std::string number = std::to_string(++ids);
    report.getHeader().setField(35, "8");
    for (int tag : {11, 55, 54, 38}) report.setField(tag, order.getField(tag));
    report.setField(151, order.getField(38));
    report.setField(37, number);
    report.setField(17, number);
    for (int tag : {20, 150, 39, 14, 6}) report.setField(tag, "0");
    FIX::Session::sendToTarget(report, session);
  }
};

int main(int, char** arguments) {
  Acknowledger application;
  FIX::SessionSettings settings(arguments[1]);
  FIX::FileStoreFactory store(settings);
  FIX::SocketAcceptor(application, store, settings).block();
}
