"""From a folder of files, saved however people save them, to typed tables that meet the input contract."""
