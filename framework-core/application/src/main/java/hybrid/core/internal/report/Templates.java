package hybrid.core.internal.report;

import com.github.mustachejava.DefaultMustacheFactory;
import hybrid.core.internal.plugins.Installation;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;

/**
 * Fills the Mustache templates that are packed with the product. Values are escaped unless a
 * template says otherwise.
 */
public final class Templates {
  private Templates() {}

  public static String fill(String resource, Map<String, ?> values) {
    StringWriter text = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Installation.resource(resource)), resource)
        .execute(text, values);
    return text.toString();
  }
}
