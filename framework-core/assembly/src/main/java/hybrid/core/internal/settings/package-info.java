/** Fills settings records from JSON, and describes them for help, the schema and the reference. */
@NullMarked
package hybrid.core.internal.settings;

import org.jspecify.annotations.NullMarked;
