"""How the course's pictures follow a dark theme, in JupyterLab, Jupyter Notebook and VS Code.

Only the browser knows the theme, so each picture is drawn on white and the browser inverts it. Rotating the
hues by 180° restores them, so that red stays red.
"""

DARK_PICTURES = (
    ':is([data-jp-theme-light="false"], .vscode-dark) :is(.explorer-picture, img[src*="/figures/"])'
    " { filter: invert(0.933) hue-rotate(180deg) saturate(1.3) }"
)
