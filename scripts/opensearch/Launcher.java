import java.util.List;
import java.util.Map;
import org.opensearch.analysis.common.CommonAnalysisPlugin;
import org.opensearch.common.logging.LogConfigurator;
import org.opensearch.common.settings.Settings;
import org.opensearch.http.HttpServerTransport;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.transport.Netty4Plugin;
import org.opensearch.transport.TransportService;

/** One OpenSearch node, from its jars. The arguments are settings, as NAME=VALUE. It runs until its input ends. */
public class Launcher extends Node {
  Launcher(Settings settings) {
    super(
        InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "node"),
        List.of(Netty4Plugin.class, CommonAnalysisPlugin.class),
        true);
  }

  public static void main(String[] arguments) throws Exception {
    Settings.Builder settings = Settings.builder();
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    LogConfigurator.configureWithoutConfig(Settings.builder().put("logger.level", "ERROR").build());
    Node node = new Launcher(settings.build()).start();
    System.out.printf(
        "ports %d %d%n",
        node.injector().getInstance(HttpServerTransport.class).boundAddress().publishAddress().getPort(),
        node.injector().getInstance(TransportService.class).boundAddress().publishAddress().getPort());
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }
}
